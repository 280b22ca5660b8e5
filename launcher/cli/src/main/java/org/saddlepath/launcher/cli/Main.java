package org.saddlepath.launcher.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.results.Failure;

/** The entry point. Exit status 0: done; 2: bad input; 3: valid input with no answer; 1: a bug. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // The launch script filters the JVM's own stderr, and hands over the real one in place of stdin.
        boolean swapped = Boolean.getBoolean("saddlepath.stderrIsStdin");
        PrintStream out = utf8(FileDescriptor.out);
        PrintStream err = utf8(swapped ? FileDescriptor.in : FileDescriptor.err);
        System.setErr(err);
        int status = run(List.of(arguments), new Terminal(out, err));
        // A pipe may close early, as that to head does; only a file must take everything.
        if (out.checkError() && status == 0 && Files.isRegularFile(Path.of("/dev/stdout"))) {
            err.println("Error: The output was cut short, because its file cannot be written. Free some space.");
            status = 2;
        }
        err.flush();
        System.exit(status);
    }

    static int run(List<String> arguments, Terminal terminal) {
        try {
            execute(Arguments.parse(arguments), terminal);
            return 0;
        } catch (InvalidPathException e) {
            return fail(new InputException("'" + e.getInput() + "' is not a valid file name."), arguments, terminal);
        } catch (RuntimeException | Error thrown) {
            return fail(thrown, arguments, terminal);
        }
    }

    private static void execute(Arguments arguments, Terminal terminal) {
        if (arguments.wantsVersion()) {
            terminal.out().println("Saddlepath " + Study.version());
        } else if (arguments.wantsHelp()) {
            terminal.out().print(arguments.help());
        } else {
            switch (arguments.command()) {
                case RUN -> StudyCommands.run(arguments, terminal);
                case CHECK -> StudyCommands.check(arguments, terminal);
                case DATA -> StudyCommands.data(arguments, terminal);
                case METHODS -> MethodsCommand.run(arguments, terminal);
                case SCHEMA -> MethodsCommand.schema(arguments, terminal);
                case COMPLETION -> Completion.run(arguments, terminal);
                case NEW -> NewCommand.run(arguments, terminal);
            }
        }
    }

    private static int fail(Throwable thrown, List<String> arguments, Terminal terminal) {
        Failure failure = Failure.of(thrown, Optional.empty());
        boolean debug = arguments.contains("--debug");
        boolean bug = failure.kind() == Failure.Kind.BUG;
        terminal.console().say("Error: " + failure.message() + (bug && !debug ? " --debug shows where." : ""));
        if (debug) {
            thrown.printStackTrace(terminal.err());
        }
        return bug ? 1 : failure.kind() == Failure.Kind.INPUT ? 2 : 3;
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        return new PrintStream(
                new BufferedOutputStream(new FileOutputStream(descriptor)), true, StandardCharsets.UTF_8);
    }
}
