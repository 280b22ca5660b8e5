package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.Study;

/** Mistakes with VARs, summary statistics and moment estimators, each refused by the check of a study. */
class TimeSeriesRefusalsTest {
    private static final String DATA = "sample: [1980Q1, 2007Q4], series: {dy: demean(100 * diff(log(realgdp))),"
            + " inflation: demean(infl / 4), rate: demean(tbilrate / 4)}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: vecm                           | granger: {}                                       | cannot impose cointegration
            name: vecm                           | estimate: {estimator: {name: ols, bands: kilian}} | for stationary VARs
            name: vecm, rank: 3                  | estimate: {estimator: ols}                        | must be below
            name: vecm, identification: long-run | estimate: {estimator: ols}                        | need a stationary VAR
            name: var, variables: [dy, dy]       | estimate: {estimator: ols}                        | each once
            name: var, lags: 40                  | estimate: {estimator: ols}                        | observations, and there are
            name: var, identification: dsge, shocks: [a, b, c] | estimate: {estimator: ols}                        | 'dsge-var' or 'dsge-pooled'
            name: var, lags: 1 | estimate: {estimator: {name: ols, bands: bootstrap, nested: true}}     | Add 'bands: kilian'
            name: var, lags: 1 | estimate: {estimator: {name: normal-inverse-wishart, degrees: 1}}      | 'degrees' must exceed
            name: var, lags: 1 | estimate: {estimator: {name: normal-inverse-wishart, scale: [[1]]}}    | must have 3 rows
            name: var, lags: 1 | rank-condition: {}                                                     | needs 'zeros'
            name: var, lags: 1 | cointegration: {series: [dy]}                                          | at least two series
            name: var, lags: 1 | unit-root: {lags: 2, max_lags: 4}                                      | Keep one
            name: var, lags: 1 | data-spectrum: {window: none, against: dy}                             | need a window
            name: var, lags: 1 | filter-gain: {filters: [hp, hp]}                                       | each only once
            name: var, lags: 1 | mehra-prescott: {transition: [[0.5, 0.4], [0.5, 0.5]]}                 | summing to 1
            name: var, lags: 1 | welfare-cost: {gamma: 2}                                               | how consumption fluctuates
            name: var, lags: 1 | welfare-cost: {sigma: 0.03, shocks: bootstrap}                         | needs 'series'
            """)
    void reducedFormsAndSummaries(String model, String task, String message) {
        refused(VarTest.study(model, DATA, task), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            irf-matching, shocks: {e_policy: rate}, auxiliary: {name: var, identification: {signs: {p: {rate: positive}}}} | no single set of responses
            irf-matching, shocks: {e_policy: rate}, filter: hp                 | two-sided filter
            irf-matching, shocks: {e_policy: rat}                              | VAR has no shock 'rat'
            irf-matching, horizon: 4                                           | Pair shocks of the model
            gmm, covariance: iid                                               | these moments have none
            gmm, centred: true                                                 | always centred
            gmm, moments: [std(dy), std(dy)]                                   | listed twice
            gmm, moments: [std(gap)]                                           | no series 'gap'
            gmm, filters: {gap: diff}                                          | not used here
            gmm, parameters: {rho_a: [1, 0]}                                   | as [lower, upper]
            gmm, optimizer: none, restrictions: [rho_a = 0.9]                  | need estimates
            gmm, hac_lags: 500                                                 | Use fewer lags
            smm, periods: 1000                                                 | as long as the data
            indirect-inference, weights: [1, 2]                                | 2 weights for 18 moments
            """)
    void momentEstimators(String estimator, String message) {
        Path model = Path.of(System.getProperty("saddlepath.root"), "examples/new-keynesian/ireland.mod");
        refused(
                VarTest.study("", DATA, "estimate: {estimator: {name: " + estimator + "}}")
                        .set("model", model.toString()),
                message);
    }

    private static void refused(Study study, String message) {
        assertThatThrownBy(study::check).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
