package dev.kmerlab.analysis;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.work.Failures;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Classical scaling of distances, or PCoA (Gower, 1966): the first eigenvectors of the doubly centred matrix of -d²/2. They are
 * sought in a block Krylov space, which for few samples is the whole space. For many it takes a fixed number of passes over the
 * distances, and no second matrix.
 */
public final class Scaling {
    public static final int AXES = 3;

    /** Enough for eigenvalues that are a few percent apart. Nearer ones leave their axes' directions all but arbitrary anyway. */
    private static final int MOST_VECTORS = 40 * AXES;

    /** Less than this part of the whole is rounding. */
    private static final double NOTHING = 1e-10;

    /** By axis and sample. Each axis points to the sample that lies furthest along it. */
    public final double[][] coordinates;

    /** Each axis's eigenvalue over the sum of all, the negative ones too. */
    public final double[] shares = new double[AXES];

    private final Triangle distances;
    private final List<RealVector> basis = new ArrayList<>();

    public Scaling(Triangle distances) {
        this.distances = distances;
        int size = distances.size();
        coordinates = new double[AXES][size];
        double total = totalVariance();
        if (total == 0) {
            return;
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(project(total));
        for (int axis = 0; axis < Math.min(AXES, basis.size()) && eigen.getEigenvalue(axis) > NOTHING; axis++) {
            shares[axis] = eigen.getEigenvalue(axis);
            RealVector weights = eigen.getEigenvector(axis);
            RealVector along = new ArrayRealVector(size);
            for (int i = 0; i < basis.size(); i++) {
                along.combineToSelf(1, weights.getEntry(i), basis.get(i));
            }
            double sign = along.getMaxValue() >= -along.getMinValue() * (1 - NOTHING) ? 1 : -1;
            coordinates[axis] =
                    along.mapMultiply(sign * Math.sqrt(shares[axis] * total)).toArray();
        }
    }

    private double totalVariance() {
        double sum = 0;
        for (int a = 0; a < distances.size(); a++) {
            Failures.checkInterrupt();
            for (long cell = Triangle.row(a); cell < Triangle.row(a) + a; cell++) {
                sum += distances.real(cell) * distances.real(cell);
            }
        }
        return sum / distances.size();
    }

    /** Fills the basis, and returns the matrix in that basis, over the total. */
    private RealMatrix project(double total) {
        int size = Math.min(distances.size() - 1, MOST_VECTORS);
        RealMatrix projected = new Array2DRowRealMatrix(size, size);
        List<RealVector> images = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < size; i++) {
            RealVector next = i < AXES ? new ArrayRealVector(distances.size()) : beyondBasis(images.get(i - AXES));
            while (next.getNorm() < NOTHING) {
                next = beyondBasis(
                        new ArrayRealVector(random.doubles(distances.size()).toArray()));
            }
            basis.add(beyondBasis(next.unitVector()).unitVector());
            images.add(times(basis.getLast().toArray()).mapDivide(total));
            for (int j = 0; j <= i; j++) {
                projected.setEntry(i, j, images.getLast().dotProduct(basis.get(j)));
                projected.setEntry(j, i, projected.getEntry(i, j));
            }
        }
        return projected;
    }

    /** What is left of a vector without its mean and its parts along the basis. Taking out the mean does the centring. */
    private RealVector beyondBasis(RealVector vector) {
        RealVector rest = vector.mapSubtract(
                vector.dotProduct(new ArrayRealVector(vector.getDimension(), 1.0 / vector.getDimension())));
        basis.forEach(known -> rest.combineToSelf(1, -rest.dotProduct(known), known));
        return rest;
    }

    /** The matrix of -d²/2 times a vector. */
    private RealVector times(double[] vector) {
        double[] product = new double[vector.length];
        double[] row = new double[vector.length];
        for (int a = 0; a < vector.length; a++) {
            Failures.checkInterrupt();
            distances.copyRow(a, row);
            double sum = 0;
            for (int b = 0; b < a; b++) {
                double entry = -0.5 * row[b] * row[b];
                sum += entry * vector[b];
                product[b] += entry * vector[a];
            }
            product[a] += sum;
        }
        return new ArrayRealVector(product, false);
    }
}
