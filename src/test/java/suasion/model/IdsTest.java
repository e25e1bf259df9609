package suasion.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.graph.IdIndex;

class IdsTest {

  @ParameterizedTest
  @CsvSource({
    "7, true",
    "0, true",
    "-7, true",
    "007, false",
    "-0, false",
    "+7, false",
    "7.0, false",
    "-, false",
    "٧, false",
    "9223372036854775807, true",
    "9223372036854775808, false",
    "-9223372036854775808, true",
    "-9223372036854775809, false"
  })
  void onlyThePlainFormOfALongIsANumberAndEveryTextComesBack(String text, boolean number) {
    Ids.Builder builder = new Ids.Builder(0);
    builder.add(text);
    Ids ids = builder.build();
    assertThat(ids.isNumber(0)).isEqualTo(number);
    assertThat(ids.text(0)).isEqualTo(text);
  }

  @Test
  void aTextAndANumberWithOneKeyStayApart() {
    Ids.Builder builder = new Ids.Builder();
    builder.add("alice");
    builder.add(Hashes.of("alice"));
    Ids ids = builder.build();
    IdIndex index = new IdIndex(0);
    assertThat(List.of(index.add(ids, 0), index.add(ids, 1), index.add(ids, 0)))
        .containsExactly(0, 1, 0);
    assertThat(Sorting.byId(ids, 2)).containsExactly(1, 0);
  }
}
