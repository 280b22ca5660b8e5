package org.saddlepath.launcher.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Problem;
import org.saddlepath.launcher.study.compare.SavedCells;
import org.saddlepath.launcher.study.engine.SavedDraws;
import org.saddlepath.launcher.study.results.Observer;
import org.saddlepath.launcher.study.settings.Change;

/**
 * A {@link Study} as it stands when it is checked or run.
 *
 * @param text the study, if there is no file
 * @param given the model and data that a program supplies itself
 */
record Request(
        Optional<Path> file,
        String text,
        List<Change> changes,
        List<Path> pluginFolders,
        List<Method<?>> methods,
        Problem given,
        Observer observer,
        SavedCells saved,
        Optional<SavedDraws.Choice> draws) {}
