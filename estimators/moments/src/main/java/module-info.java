import org.jspecify.annotations.NullMarked;

/** Estimators that match moments, calibration, and measures of a calibrated model's fit. */
@NullMarked
module org.saddlepath.estimators.moments {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;

    provides org.saddlepath.api.Method with
            org.saddlepath.estimators.moments.calibration.Calibration,
            org.saddlepath.estimators.moments.calibration.CanovaFit,
            org.saddlepath.estimators.moments.calibration.DiwFit,
            org.saddlepath.estimators.moments.calibration.MomentOverlap,
            org.saddlepath.estimators.moments.calibration.PolicyLoss,
            org.saddlepath.estimators.moments.calibration.PredictiveCheck,
            org.saddlepath.estimators.moments.calibration.WatsonFit,
            org.saddlepath.estimators.moments.identification.Identification,
            org.saddlepath.estimators.moments.conditions.MomentConditions,
            org.saddlepath.estimators.moments.consumption.EquityPremium,
            org.saddlepath.estimators.moments.consumption.HansenJagannathan,
            org.saddlepath.estimators.moments.consumption.MehraPrescott,
            org.saddlepath.estimators.moments.consumption.WelfareCost,
            org.saddlepath.estimators.moments.matching.Gmm,
            org.saddlepath.estimators.moments.matching.IndirectInference,
            org.saddlepath.estimators.moments.matching.IrfMatching,
            org.saddlepath.estimators.moments.matching.Smm,
            org.saddlepath.estimators.moments.pseudo.SimulatedPseudoMl,
            org.saddlepath.estimators.moments.pseudo.StochasticEquations;
}
