package org.saddlepath.estimators.moments.conditions;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.saddlepath.api.Context;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.Option;
import org.saddlepath.api.OptionType;
import org.saddlepath.api.Options;
import org.saddlepath.api.Setting;
import org.saddlepath.api.model.FormulaCompiler;
import org.saddlepath.api.model.Formulas;
import org.saddlepath.api.model.Model;
import org.saddlepath.estimators.moments.formula.Written;

/** The model E[residual × instrument] = 0, for each residual and each of its instruments. */
public final class MomentConditions implements Method<Model> {
    private static final Option<List<Setting>> RESIDUALS = Option.required(
            "residuals", Written.FORMULAS, "formulas in parameters and series, such as 'y - a - b * x(-1)'");
    private static final Option<Setting> INSTRUMENTS = Option.of(
            "instruments",
            OptionType.setting("a list of formulas, or one such list for each residual"),
            List.of("1"),
            "Formulas in the series that are uncorrelated with the residuals");

    @Override
    public Description<Model> describe() {
        return Description.of(
                        Model.class,
                        "moment-conditions",
                        "Residuals that are uncorrelated with instruments, for GMM: OLS, IV, Euler equations")
                .withOptions(RESIDUALS, INSTRUMENTS)
                .withOptions(Parameters.declared())
                .withEquations("E u(θ) z = 0, for each residual u and each of its instruments z")
                .withLiterature("Hansen (1982), Econometrica", "Hansen and Singleton (1982), Econometrica");
    }

    @Override
    public Model create(Options options, Context context) {
        return new Equations(options, context);
    }

    /** The compiled residuals, their derivatives by every parameter, and their instruments. */
    public static final class Equations extends Parameters {
        final List<Setting> written;
        final DataFormulas inputs;
        final Formulas residuals;
        final Formulas derivatives;
        final List<Instruments> instruments;

        private Equations(Options options, Context context) {
            super(options, context);
            FormulaCompiler compiler = context.create(FormulaCompiler.class, FormulaCompiler.DEFAULT);
            written = options.get(RESIDUALS);
            if (written.isEmpty()) {
                throw new InputException(options.location(RESIDUALS), "'residuals' needs at least one formula.");
            }
            List<List<Setting>> lists = lists(options.get(INSTRUMENTS), written.size());
            List<Setting> all = new ArrayList<>(written);
            lists.forEach(all::addAll);
            inputs = new DataFormulas(this, List.of(), all, compiler);
            residuals = inputs.compile(written);
            derivatives = residuals.derivatives(
                    IntStream.range(0, parameterNames().size()).toArray());
            instruments = lists.stream()
                    .map(list -> new Instruments(list, inputs, this))
                    .toList();
        }

        private static List<List<Setting>> lists(Setting given, int residuals) {
            boolean nested = given instanceof Setting.Sequence list
                    && list.items().stream().anyMatch(Setting.Sequence.class::isInstance);
            List<List<Setting>> lists = nested
                    ? ((Setting.Sequence) given)
                            .items().stream().map(Written::formulas).toList()
                    : Collections.nCopies(residuals, Written.formulas(given));
            if (lists.size() != residuals || lists.stream().anyMatch(List::isEmpty)) {
                throw new InputException(
                        given.location(),
                        "Give one list of instruments for all residuals, or one for each of the " + residuals
                                + ". No list may be empty.");
            }
            return lists;
        }
    }
}
