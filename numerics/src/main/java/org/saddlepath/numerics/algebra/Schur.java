package org.saddlepath.numerics.algebra;

import java.util.List;
import org.saddlepath.api.Matrix;

/**
 * An ordered real Schur form: U' A U is block upper triangular, with the leading roots in its top left block.
 *
 * @param basis the orthogonal U
 * @param leading how many roots lead. That many columns of U span their invariant subspace.
 * @param roots the eigenvalues, leading ones first
 */
public record Schur(Matrix basis, int leading, List<Root> roots) {
    public Schur {
        roots = List.copyOf(roots);
    }

    /** Leads with the roots of a finite square matrix whose modulus exceeds {@code modulus}. */
    public static Schur above(Matrix a, double modulus) {
        GeneralizedSchur form = GeneralizedSchur.of(a, Matrix.identity(a.rows()), root -> root.modulus() > modulus);
        return new Schur(form.z(), form.chosen(), form.roots());
    }

    /** The columns of U that span the invariant subspace of the leading roots. */
    public Matrix leadingBasis() {
        return Dense.part(basis, 0, 0, basis.rows(), leading);
    }

    /** The other columns of U. With x = A x(-1), their products with x move by the other roots alone. */
    public Matrix trailingBasis() {
        return Dense.part(basis, 0, leading, basis.rows(), basis.rows() - leading);
    }
}
