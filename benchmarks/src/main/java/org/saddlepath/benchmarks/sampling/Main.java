package org.saddlepath.benchmarks.sampling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.saddlepath.api.Matrix;
import org.saddlepath.api.Seed;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.api.result.Result;
import org.saddlepath.benchmarks.Launched;
import org.saddlepath.benchmarks.Octave;
import org.saddlepath.benchmarks.Peer;
import org.saddlepath.benchmarks.posterior.Workload;
import org.saddlepath.benchmarks.sampler.FixedWalk;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.store.Node;
import org.saddlepath.numerics.estimation.Criterion;

/** A whole Smets-Wouters posterior, beside 5,000 draws of Dynare, which is given the mode and its Hessian for nothing. */
public final class Main {
    private static final Path STUDY = Workload.MODEL.resolveSibling("estimate.yaml");
    private static final int DRAWS = 250_000;
    private static final int WARMUP = 18_000;
    private static final int WALK_DRAWS = 120_000;
    private static final int PEER_DRAWS = 5_000;

    /** The sampler alone is timed. */
    private static final String TIMING = """
            dynare peer.mod
            peak = load('mode.txt');
            options_.qz_criterium = 1 - 1e-6;
            bounds = prior_bounds(bayestopt_, options_.prior_trunc);
            value = -dsge_likelihood(peak', dataset_, dataset_info, options_, M_, estim_params_, bayestopt_, bounds, oo_);
            options_.mh_replic = %d;
            bayestopt_.jscale(:) = %s;
            [sampler, options_] = check_posterior_sampler_options([], options_, bounds);
            sampler.invhess = load('covariance.txt');
            [sampler, options_] = check_posterior_sampler_options(sampler, options_);
            started = tic;
            posterior_sampler('dsge_likelihood', sampler.proposal_distribution, peak', sampler, bounds, dataset_, ...
                              dataset_info, options_, M_, estim_params_, bayestopt_, oo_);
            seconds = toc(started);
            load('peer/metropolis/peer_mh1_blck1.mat', 'x2');
            answer = [seconds; value; mean(any(diff(x2), 2))];
            """.formatted(PEER_DRAWS, FixedWalk.SCALE);

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("benchmarks/target/sampling")), "run");
        Problem problem = Workload.STATIONARY.problem();
        Criterion posterior = Criterion.posterior(problem, new Seed(1));
        Result peak = Study.read(STUDY)
                .set("tasks", Map.of("name", "estimate", "sampler", "none"))
                .run()
                .task("estimate");
        double[] mode = posterior.names().stream()
                .mapToDouble(name -> peak.number("parameters", name, "mode"))
                .toArray();
        Matrix covariance = (Matrix) peak.find("covariance").orElseThrow();

        Workload.STATIONARY.writeForDynare(folder, "fast_kalman_filter, mh_nblocks=1");
        Peer.write(folder.resolve("mode.txt"), Matrix.wrap(1, mode.length, mode));
        Peer.write(folder.resolve("covariance.txt"), covariance);
        double[] peer = Octave.run(folder, TIMING);
        // So few draws cannot show how efficient Dynare's walk is, so the same walk runs for long on our likelihood.
        Result walk = Study.read(STUDY)
                .method(new FixedWalk())
                .set(
                        "tasks",
                        Map.of(
                                "name",
                                "estimate",
                                "estimator",
                                Map.of("name", "bayesian", "marginal", "none"),
                                "sampler",
                                Map.of("name", FixedWalk.NAME, "draws", WALK_DRAWS)))
                .run()
                .task("estimate");
        double acceptance = walk.numbers("acceptance")[0];
        if (!(Math.abs(peer[1] - peak.number("logposterior")) < 1e-4 && Math.abs(peer[2] - acceptance) < 0.05)) {
            throw new IllegalStateException("Dynare has " + peer[1] + " at the mode and accepts " + peer[2]
                    + "; we have " + peak.number("logposterior") + " and " + acceptance);
        }

        Launched brief = launch(DRAWS / 5, folder.resolve("brief"));
        Launched whole = launch(DRAWS, folder.resolve("whole"));
        Node parameters = whole.tasks().get("estimate").get("parameters");
        double effective = posterior.names().stream()
                .mapToDouble(name -> parameters.get(name).number("ess"))
                .min()
                .orElseThrow();
        double perDraw = peer[0] / PEER_DRAWS;
        System.out.printf(
                Locale.ROOT,
                "Mode and 2 x %,d draws: %.1f s, Dynare %.0f s, ratio %.0f (target 70)%n",
                DRAWS,
                whole.seconds(),
                2 * DRAWS * perDraw,
                2 * DRAWS * perDraw / whole.seconds());
        System.out.printf(
                Locale.ROOT,
                "Resident memory: %.0f MB, and %.0f MB with a fifth of the draws (target under 512)%n",
                whole.megabytes(),
                brief.megabytes());
        double ours = effective / whole.seconds();
        double theirs = walk.number("draws", "ess") / (2 * WALK_DRAWS) / perDraw;
        System.out.printf(
                Locale.ROOT,
                "Effective draws a second: %.0f, Dynare %.3f (acceptance %.2f), ratio %.0f (target 100)%n",
                ours,
                theirs,
                peer[2],
                ours / theirs);
    }

    private static Launched launch(int draws, Path out) throws IOException, InterruptedException {
        return Launched.run(
                STUDY,
                out,
                "--set",
                "tasks=[{estimate: {sampler: {name: pcn, chains: 2, warmup: " + WARMUP + ", draws: " + (draws - WARMUP)
                        + "}}}]");
    }
}
