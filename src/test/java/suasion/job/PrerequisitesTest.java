package suasion.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import suasion.model.UsageException;

class PrerequisitesTest {
  @Test
  void aRunThatLacksBreezeIsToldWhatToAdd() {
    assertThatThrownBy(
            () ->
                Prerequisites.explaining(
                    () -> {
                      throw new NoClassDefFoundError("breeze/linalg/DenseMatrix");
                    }))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("needs Breeze", "org.apache.spark:spark-graphx_2.1");
  }
}
