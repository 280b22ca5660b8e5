package org.saddlepath.launcher.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The command line. Only the grammar of the command at hand is built, which keeps the start short. */
final class Arguments {
    /** The commands, each with the options that it takes. */
    enum Command {
        RUN(
                "STUDY.yaml|MODEL.mod",
                "Run a study, or the commands of a model file",
                "--out --set --threads --plugins --resume"),
        CHECK("STUDY.yaml|MODEL.mod", "Validate a study or model file, and compute nothing", "--set --plugins"),
        METHODS("[NAME]", "List the installed methods, or describe a method or kind", "--plugins --markdown"),
        DATA("FILE", "Print a data file, or a study's prepared series, as clean CSV", "--set --plugins"),
        NEW("study|plugin DIR", "Start a study or a plugin in a folder", "--kind --plugins"),
        SCHEMA("", "Print the JSON Schema of study files, for editors", "--plugins"),
        COMPLETION("bash|zsh", "Print a script that completes commands in a shell", "--plugins");

        private final String operands;
        private final String summary;
        private final String options;

        Command(String operands, String summary, String options) {
            this.operands = operands;
            this.summary = summary;
            this.options = options;
        }

        String options() {
            return options;
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final @Nullable Command command;
    private final ParseResult parsed;

    private Arguments(@Nullable Command command, ParseResult parsed) {
        this.command = command;
        this.parsed = parsed;
    }

    static Arguments parse(List<String> given) {
        List<String> words = new ArrayList<>(given);
        if (!words.isEmpty() && words.get(0).equals("help")) {
            words.set(0, "--help");
        }
        Optional<String> first =
                words.stream().filter(word -> !word.startsWith("-")).findFirst();
        Command command = first.map(Arguments::command).orElse(null);
        first.ifPresent(words::remove);
        try {
            CommandLine line =
                    new CommandLine(grammar(command)).setExpandAtFiles(false).setInterpolateVariables(false);
            return new Arguments(command, line.parseArgs(words.toArray(String[]::new)));
        } catch (CommandLine.ParameterException e) {
            throw misuse(command, String.valueOf(e.getMessage()));
        }
    }

    Command command() {
        if (command == null) {
            throw new InputException("Give a command.\n\n" + help().stripTrailing());
        }
        return command;
    }

    boolean wantsHelp() {
        return has("--help");
    }

    boolean wantsVersion() {
        return has("--version");
    }

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    Optional<String> value(String option) {
        return Optional.ofNullable(parsed.<@Nullable String>matchedOptionValue(option, null));
    }

    List<String> values(String option) {
        return parsed.matchedOptionValue(option, List.of());
    }

    /** The words that are not options; there must be from {@code least} to {@code most}. */
    List<String> operands(int least, int most) {
        List<String> operands = parsed.matchedPositionalValue(0, List.of());
        if (operands.size() < least || operands.size() > most) {
            String found = operands.isEmpty() ? "nothing" : "'" + String.join("', '", operands) + "'";
            throw misuse(
                    command,
                    "'" + command().word() + "' takes " + (most == 0 ? "only options" : command().operands) + "; found "
                            + found);
        }
        return operands;
    }

    /** The folder beside the installation, if it exists, and those of {@code --plugins}; never a study's own. */
    List<Path> pluginFolders() {
        List<Path> folders = new ArrayList<>();
        String installed = System.getProperty("saddlepath.plugins");
        if (installed != null && Files.isDirectory(Path.of(installed))) {
            folders.add(Path.of(installed));
        }
        for (String folder : values("--plugins")) {
            if (!Files.isDirectory(Path.of(folder))) {
                throw new InputException("--plugins takes a folder of jars, and " + folder + " is not a folder.");
            }
            folders.add(Path.of(folder));
        }
        return folders;
    }

    String help() {
        CommandSpec spec = parsed.commandSpec();
        if (command == null) {
            List<String> lines = new ArrayList<>(List.of("", "Commands:"));
            for (Command each : Command.values()) {
                lines.add(String.format(Locale.ROOT, "  %-28s%s", each.word() + " " + each.operands, each.summary));
            }
            lines.addAll(List.of("", "'saddlepath COMMAND --help' lists a command's options."));
            lines.add("Exit status: 0 done, 2 bad input, 3 valid input with no answer, 1 a bug.");
            spec.usageMessage().footer(lines.toArray(String[]::new));
        }
        spec.usageMessage().width(100).sortOptions(false);
        return spec.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    private static Command command(String word) {
        List<String> known = Arrays.stream(Command.values()).map(Command::word).toList();
        if (!known.contains(word)) {
            String remedy = word.contains(".") ? " Try: saddlepath run " + word : Spelling.suggest(word, known);
            throw new InputException("There is no command '" + word + "'." + remedy);
        }
        return Command.values()[known.indexOf(word)];
    }

    private static CommandSpec grammar(@Nullable Command command) {
        CommandSpec spec = CommandSpec.create();
        if (command == null) {
            spec.usageMessage()
                    .customSynopsis("saddlepath COMMAND [OPTIONS]")
                    .description("Solves, filters and estimates structural macroeconomic models.");
        } else {
            spec.usageMessage()
                    .customSynopsis("saddlepath " + command.word() + " " + command.operands + " [OPTIONS]")
                    .description(command.summary + ".");
            spec.addPositional(PositionalParamSpec.builder()
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .hidden(true)
                    .build());
            Arrays.stream(command.options.split(" ")).forEach(name -> spec.addOption(option(name)));
        }
        return spec.addOption(flag("Show the stack trace of an error", "--debug"))
                .addOption(flag("Print the version", "-V", "--version"))
                .addOption(flag("Print this help", "-h", "--help"));
    }

    private static OptionSpec option(String name) {
        return switch (name) {
            case "--out" -> single(name, "DIR", "Folder for the results (default: NAME-results, beside the file)");
            case "--threads" -> single(name, "N", "Threads to use (default: one for each processor)");
            case "--kind" -> single(name, "KIND", "The kind of method in a new plugin, such as solver");
            case "--set" -> repeated(name, "KEY=VALUE", "Change the study, as in model.parameters.rho=0.9");
            case "--plugins" -> repeated(name, "DIR", "Load the plugin jars in this folder too");
            case "--markdown" -> flag("Describe every method, as a page of Markdown", name);
            case "--resume" -> flag("Go on from the saved draws or cells of an earlier run", name);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static OptionSpec flag(String summary, String... names) {
        return OptionSpec.builder(names).description(summary).build();
    }

    private static OptionSpec single(String name, String label, String summary) {
        return OptionSpec.builder(name)
                .paramLabel(label)
                .description(summary)
                .type(String.class)
                .build();
    }

    private static OptionSpec repeated(String name, String label, String summary) {
        return OptionSpec.builder(name)
                .paramLabel(label)
                .description(summary + "; may be repeated")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .build();
    }

    private static InputException misuse(@Nullable Command command, String problem) {
        return new InputException(
                problem + ". See 'saddlepath " + (command == null ? "" : command.word() + " ") + "--help'.");
    }
}
