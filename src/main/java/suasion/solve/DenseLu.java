package suasion.solve;

import breeze.linalg.DenseMatrix;
import breeze.linalg.DenseVector;
import breeze.linalg.operators.HasOps$;
import java.util.stream.IntStream;
import suasion.model.ArrayOps;

/** All that touches Breeze, whose Scala API is awkward from Java. */
public final class DenseLu {
  private DenseLu() {}

  /** Solves a square system, given by rows, with partial pivoting. */
  public static double[] solve(double[][] rows, double[] rightSide) {
    int size = rightSide.length;
    double[] byColumns = ArrayOps.doubles(size * size, at -> rows[at % size][at / size]);
    DenseVector<Object> solution =
        HasOps$.MODULE$
            .impl_OpSolveMatrixBy_DMD_DVD_eq_DVD()
            .apply(new DenseMatrix<>(size, size, byColumns), new DenseVector<>(rightSide.clone()));
    return IntStream.range(0, size).mapToDouble(i -> (Double) solution.apply(i)).toArray();
  }
}
