package org.saddlepath.launcher.study.compare;

import org.saddlepath.api.Setting;
import org.saddlepath.launcher.study.engine.Plan;
import org.saddlepath.launcher.study.engine.SavedDraws;
import org.saddlepath.launcher.study.engine.Workshop;
import org.saddlepath.launcher.study.settings.Shorthand;

/** Checks a study as a Monte Carlo study, a comparison or a single run. */
public final class Plans {
    private Plans() {}

    public static Plan of(Workshop workshop, Setting.Mapping study, SavedCells saved, SavedDraws draws) {
        Plan plan = isMonteCarlo(study)
                ? new MonteCarlo(workshop, study, saved)
                : has(study, "compare")
                        ? new Comparison(workshop, study, saved, draws)
                        : Plan.single(workshop, study, draws);
        workshop.roster().enter(plan);
        workshop.roster().close();
        return plan;
    }

    public static boolean hasCells(Setting.Mapping study) {
        return has(study, "compare") || isMonteCarlo(study);
    }

    private static boolean isMonteCarlo(Setting.Mapping study) {
        return has(study, MonteCarlo.KEY)
                || study.entries().get("compare") instanceof Setting.Mapping paths
                        && paths.entries().keySet().stream().anyMatch(path -> path.startsWith(MonteCarlo.KEY));
    }

    private static boolean has(Setting.Mapping study, String key) {
        Setting section = study.entries().get(key);
        return section != null && !Shorthand.isEmpty(section);
    }
}
