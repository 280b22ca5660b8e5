package org.saddlepath.api.model;

/**
 * The positions of the non-zero derivatives of one order.
 *
 * <p>Entry k differentiates equation {@code equations[k]} by the elements {@code arguments[k * order]} to {@code
 * arguments[k * order + order - 1]} of a point. These never fall, so each symmetric derivative is listed once.
 */
public record Sparsity(int order, int[] equations, int[] arguments) {
    public int size() {
        return equations.length;
    }
}
