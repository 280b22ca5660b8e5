package org.saddlepath.models.modfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Outcome;
import org.saddlepath.api.Setting;
import org.saddlepath.api.estimate.Estimate;
import org.saddlepath.api.model.EquilibriumModel;
import org.saddlepath.api.model.EstimatedParameter;
import org.saddlepath.api.model.Prior;
import org.saddlepath.api.model.SteadyState;
import org.saddlepath.models.modfile.Assembly.Reading;
import org.saddlepath.models.modfile.parse.Keywords;
import org.saddlepath.models.modfile.parse.Statement.Command;
import org.saddlepath.numerics.internal.files.Script;

/** The commands that take the model to data. */
final class Inference {
    private static final Set<String> SMOOTHING = Keywords.words("""
            datafile xls_sheet xls_range first_obs nobs prefilter loglinear logdata presample lik_init diffuse_filter
            kalman_algo qz_criterium
            """);
    private static final Set<String> ESTIMATING = Keywords.words("""
            order mh_replic mh_nblocks mh_drop mode_compute mode_file prior_trunc smoother bayesian_irf irf irf_shocks
            forecast moments_varendo conditional_variance_decomposition ar nodecomposition
            """);

    /** The first five act. The others choose among Dynare's own rank tests, their tolerances and their display. */
    private static final Set<String> IDENTIFYING = Keywords.words("""
            parameter_set ar periods prior_mc order advanced max_dim_cova_group useautocorr diffuse_filter
            normalize_jacobians grid_nbr tol_rank tol_deriv tol_sv checks_via_subsets max_dim_subsets_groups
            analytic_derivation_mode no_identification_strength no_identification_reducedform
            no_identification_moments no_identification_minimal no_identification_spectrum
            """);

    /** Draws within this many standard deviations of a bound show that the bound cuts the posterior. */
    private static final double NEAR_BOUND = 0.1;

    private final Session session;
    private final Script.Stage stage;
    private final Estimates estimates = new Estimates();
    private final ModeFiles modes;
    private final ObservedData data;
    private int estimations;

    Inference(Session session, Script.Stage stage) {
        this.session = session;
        this.stage = stage;
        this.data = new ObservedData(session);
        this.modes = new ModeFiles(session);
    }

    void estimation(Command command) {
        Set<String> understood = new HashSet<>(SMOOTHING);
        understood.addAll(ESTIMATING);
        understood.addAll(ParticleOptions.NAMES);
        // Estimation is of first order unless told otherwise.
        session.options.put("order", new Setting.Scalar("1", command.location()));
        CommandOptions options = new CommandOptions(command, understood, session.options);
        options.find("mode_file")
                .ifPresent(file -> modes.startFrom(file, model(options, true).estimated()));
        EquilibriumModel model = model(options, true);
        Request request = observing(command, options, model);
        List<String> variables =
                options.isOn("consider_only_observed") && command.names().isEmpty()
                        ? model.observables()
                        : command.names();
        int draws = draws(command, options, model.estimated());
        if (!model.estimated().isEmpty() || !options.isOn("smoother")) {
            addEstimate(request.task("estimate", List.of()), options, model.estimated(), draws);
            new Overrides(session).warn(session.assemble(reading(options, true)).neededParameters(), true);
        }
        if (options.isOn("smoother")) {
            restoringMeans(request.task("smooth", variables), options);
        }
        if (options.isOn("bayesian_irf")) {
            Commands.addResponses(session, request, variables, options);
        }
        if (options.isOn("moments_varendo")) {
            Commands.addMoments(request, variables, options, 0);
            Commands.addDecomposition(request, variables, options);
        }
        if (options.isOn("forecast")) {
            Map<String, Object> forecast = restoringMeans(request.task("forecast", variables), options);
            forecast.put("horizon", options.count("forecast", 0));
            forecast.put(
                    "level", draws > 0 ? Commands.USUAL_LEVEL : options.probability("conf_sig", Commands.USUAL_LEVEL));
        }
        if (draws > 0) {
            setPosteriorBands(command, options, request);
        }
        Optional<Estimate> estimate = stage.perform(model, request.study()).estimate();
        estimate.filter(any -> draws > 0).ifPresent(posterior -> warnOfBounds(posterior, model.estimated()));
        adopt(command, options, estimate, model.estimated(), draws > 0);
    }

    /** Of each chain. Without a search or a mode file, Dynare 5.3 only evaluates the starting point. */
    private int draws(Command command, CommandOptions options, List<EstimatedParameter> estimated) {
        if (!hasPriors(estimated)) {
            return 0;
        }
        boolean evaluates = !searches(options) && options.find("mode_file").isEmpty() && options.count("order", 1) == 1;
        int draws = options.count("mh_replic", evaluates ? 0 : 20_000);
        if (evaluates && draws > 0) {
            session.warn(
                    command.location(),
                    "the posterior is sampled, as mh_replic asks, and later commands use its"
                            + " mean. With mode_compute=0 and no mode_file, Dynare 5.3 would skip that and keep the initial"
                            + " values; write mh_replic=0 for those.");
        }
        return draws;
    }

    private static boolean searches(CommandOptions options) {
        return options.find("mode_compute")
                .filter(choice -> choice.text().equals("0"))
                .isEmpty();
    }

    private static boolean hasPriors(List<EstimatedParameter> estimated) {
        return estimated.stream().anyMatch(parameter -> parameter.prior().isPresent());
    }

    private static Map<String, Object> restoringMeans(Map<String, Object> task, CommandOptions options) {
        if (options.isOn("prefilter")) {
            task.put("restore_mean", true);
        }
        return task;
    }

    /** All that comes from draws has the probability mh_conf_sig, forecasts too. */
    private void setPosteriorBands(Command command, CommandOptions options, Request request) {
        double level = options.probability("mh_conf_sig", Commands.USUAL_LEVEL);
        for (Map<String, Object> task : request.tasks()) {
            boolean isEstimate = task.containsKey("estimator");
            if (level != Commands.USUAL_LEVEL) {
                task.putAll(
                        isEstimate
                                ? Map.of("estimator", Map.of("name", "bayesian", "level", level))
                                : Map.of("level", level));
            }
            if (!isEstimate && options.count("sub_draws", 0) > 1) {
                task.put("draws", options.count("sub_draws", 0));
            }
        }
        if (command.options().containsKey("conf_sig") && options.number("conf_sig", 0) != level) {
            session.warn(
                    command.location(),
                    "as in Dynare, conf_sig has no effect on intervals from posterior draws."
                            + " Set mh_conf_sig for those.");
        }
    }

    private void warnOfBounds(Estimate posterior, List<EstimatedParameter> estimated) {
        List<String> cut = new ArrayList<>();
        for (EstimatedParameter parameter : estimated) {
            Estimand stated =
                    Objects.requireNonNull(session.calibration().estimated.get(parameter.name()));
            int i = posterior.names().indexOf(parameter.name());
            if (i < 0) {
                continue;
            }
            double margin = NEAR_BOUND
                    * Math.sqrt(posterior.covariance().map(all -> all.get(i, i)).orElse(0.0));
            Prior prior = parameter.prior().orElseThrow();
            boolean cutsBelow = stated.lower() > prior.quantile(0);
            boolean cutsAbove = stated.upper() < prior.quantile(1);
            if (posterior.draws().stream()
                    .anyMatch(draw -> cutsBelow && draw[i] - stated.lower() < margin
                            || cutsAbove && stated.upper() - draw[i] < margin)) {
                cut.add(parameter.name());
            }
        }
        if (!cut.isEmpty()) {
            session.context
                    .monitor()
                    .warn("The bounds in estimated_params cut the posterior of " + Names.list(cut)
                            + ". They hold for the draws here, but in Dynare only for the mode search. Widen them to sample"
                            + " Dynare's posterior.");
        }
    }

    /** The parameters keep the values of parameter_set afterwards. */
    void smoother(Command command) {
        session.options.put("parameter_set", new Setting.Scalar(Estimates.CALIBRATION, command.location()));
        CommandOptions options = smoothing(command);
        Map<String, Double> point = point(command, options);
        if (!point.isEmpty()) {
            session.change().adopt(point);
        }
        EquilibriumModel model = model(options, false);
        Request request = observing(command, options, model);
        restoringMeans(request.task("smooth", command.names()), options);
        stage.perform(model, request.study());
        session.markSteady();
    }

    /** The values of parameter_set, by default the estimates, last for this command only. */
    void shockDecomposition(Command command) {
        CommandOptions options = smoothing(command);
        EquilibriumModel model = modelAt(point(command, options), options);
        Request request = observing(command, options, model);
        request.task("shock-decomposition", command.names());
        stage.perform(model, request.study());
    }

    private CommandOptions smoothing(Command command) {
        Set<String> understood = new HashSet<>(SMOOTHING);
        understood.add("parameter_set");
        return new CommandOptions(command, understood, session.options);
    }

    private Map<String, Double> point(Command command, CommandOptions options) {
        Setting.Scalar set = options.find("parameter_set").orElse(null);
        if (set == null) {
            set = new Setting.Scalar(estimates.usual(), command.location());
            if (estimations > 1) {
                session.warn(
                        command.location(),
                        "this command takes the " + set + ". After several estimations, that"
                                + " need not be the last one's, nor Dynare's choice. State parameter_set to be sure of it.");
            }
        }
        Map<String, Double> point = estimates.get(set, model(options, false).estimated());
        if (!point.isEmpty()) {
            session.requireUneditedResults(command);
        }
        return point;
    }

    /** As in Dynare, its options last for this command only, and the default point is the priors' means. */
    void identification(Command command) {
        CommandOptions options = new CommandOptions(command, IDENTIFYING, new HashMap<>());
        if (options.count("order", 1) != 1) {
            throw new InputException("Identification is examined at first order only. Remove the option order.");
        }
        CommandOptions standing = new CommandOptions(session.options);
        boolean atPrior = options.find("parameter_set")
                .filter(set -> !set.text().equals(Estimates.PRIOR_MEAN))
                .isEmpty();
        EquilibriumModel model = atPrior ? model(standing, true) : modelAt(point(command, options), standing);
        requireObservables(command, model);
        Request request = new Request(command.location());
        Map<String, Object> task = request.task("identification", List.of());
        task.put(
                "at",
                !atPrior || model.estimated().isEmpty()
                        ? "current"
                        : hasPriors(model.estimated()) ? "prior-mean" : "initial");
        task.put("periods", options.count("periods", 300));
        options.find("ar").ifPresent(lags -> task.put("lags", lags));
        if (options.count("prior_mc", 1) > 1) {
            task.put("draws", options.count("prior_mc", 1));
        }
        stage.perform(model, request.study());
    }

    private static void requireObservables(Command command, EquilibriumModel model) {
        if (model.observables().isEmpty()) {
            throw new InputException(
                    "'" + command.name() + "' needs observed variables. List them with varobs before it.");
        }
    }

    private EquilibriumModel modelAt(Map<String, Double> point, CommandOptions options) {
        EquilibriumModel standing = model(options, false);
        return point.isEmpty() ? standing : session.model(reading(options, false), copy -> copy.adopt(point));
    }

    private EquilibriumModel model(CommandOptions options, boolean estimates) {
        if (options.isOn("diffuse_filter") && !session.calibration().trustsSteadyState) {
            // A drifting variable has no steady state, so its formula is only a point of reference.
            session.change().trustsSteadyState = true;
        }
        return session.model(reading(options, estimates));
    }

    /** Trends count periods from the start of the data file. */
    private Reading reading(CommandOptions options, boolean estimates) {
        return new Reading(
                options.isOn("loglinear"),
                estimates && !session.calibration().estimated.isEmpty(),
                options.number("prior_trunc", Reading.TRUNCATION),
                options.count("first_obs", 1) - 1);
    }

    private Request observing(Command command, CommandOptions options, EquilibriumModel model) {
        requireObservables(command, model);
        if (options.isOn("prefilter")) {
            requireNoMean(model);
        }
        int order = command.name().equals("estimation") ? Commands.order(session, options) : 1;
        Request request =
                new Request(command.location()).with("data", data.section(command, options, model.observables()));
        return order == 1
                ? request.with("filter", filter(options))
                : request.with("solver", Map.of("name", "perturbation", "order", order))
                        .with("filter", ParticleOptions.filter(options));
    }

    private static Map<String, Object> filter(CommandOptions options) {
        int start = options.isOn("diffuse_filter") || options.count("kalman_algo", 0) > 2
                ? 3
                : options.count("lik_init", 1);
        if (start < 1 || start > 3) {
            throw new InputException(
                    "lik_init=" + start + " is not supported. Choose 1 (stationary), 2 (wide) or 3 (diffuse).");
        }
        return Map.of(
                "name", "kalman",
                "start", List.of("stationary", "wide", "diffuse").get(start - 1),
                "presample", options.count("presample", 0));
    }

    /** Demeaned data fit only a model whose observed variables have neither mean nor trend. */
    private void requireNoMean(EquilibriumModel model) {
        if (!session.calibration().trends.isEmpty()) {
            throw new InputException("prefilter together with observation_trends is not supported. Drop prefilter.");
        }
        if (model.open().steadyState(model.parameterValues()) instanceof Outcome.Accepted<SteadyState> steady) {
            for (String name : model.observables()) {
                double mean = steady.value().values()[model.variables().names().indexOf(name)];
                if (Math.abs(mean) > 1e-9) {
                    throw new InputException("prefilter removes the mean of the data, but the steady state of '" + name
                            + "' is " + mean + ". Remove the constant from its equation, or drop prefilter.");
                }
            }
        }
    }

    private static void addEstimate(
            Map<String, Object> task, CommandOptions options, List<EstimatedParameter> estimated, int draws) {
        if (!searches(options)) {
            task.put("optimizer", "none");
        }
        task.put("estimator", hasPriors(estimated) ? "bayesian" : "ml");
        if (hasPriors(estimated)) {
            int warmup = (int) (draws * options.number("mh_drop", 0.5));
            Map<String, Object> sampler = Map.of(
                    "name",
                    "rwmh",
                    "draws",
                    draws - warmup,
                    "chains",
                    options.count("mh_nblocks", 2),
                    "warmup",
                    warmup);
            task.put("sampler", draws == 0 ? "none" : sampler);
        }
    }

    /** Later commands use the estimates. While the file is only checked, the initial values stand in for them. */
    private void adopt(
            Command command,
            CommandOptions options,
            Optional<Estimate> estimate,
            List<EstimatedParameter> estimated,
            boolean sampled) {
        Calibration calibration = session.change();
        if (calibration.startsFromCalibration) {
            // A second estimation starts where this one did, although the calibration then holds the estimates.
            estimated.forEach(parameter -> calibration.estimated.computeIfPresent(
                    parameter.name(), (name, estimand) -> estimand.startingAt(parameter.initial())));
        }
        Map<String, Double> point = estimate.filter(any -> !estimated.isEmpty())
                .map(Estimates::pointOf)
                .orElseGet(() -> Estimates.byName(estimated, EstimatedParameter::initial));
        calibration.adopt(point);
        session.markSteady();
        session.editedResults = null;
        if (estimated.isEmpty()) {
            return;
        }
        estimations++;
        Optional<Map<String, Double>> mode =
                sampled && estimate.isPresent() ? Estimates.modeOf(estimate.get()) : Optional.of(point);
        estimates.put(hasPriors(estimated) ? Estimates.POSTERIOR_MODE : Estimates.MLE_MODE, mode);
        if (searches(options)) {
            modes.putMode(mode, options, command.location());
        }
        if (sampled) {
            estimates.put(Estimates.POSTERIOR_MEAN, Optional.of(point));
            modes.markSampled(options, command.location());
        }
    }
}
