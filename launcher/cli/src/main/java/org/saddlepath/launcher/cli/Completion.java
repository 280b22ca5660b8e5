package org.saddlepath.launcher.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.saddlepath.api.Description;
import org.saddlepath.api.InputException;
import org.saddlepath.plugins.host.Installation;

/** The command {@code completion}: a script that makes bash or zsh complete commands, options and methods. */
final class Completion {
    private static final String SCRIPT = """
            _saddlepath() {
              local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} choices=
              if [ "$COMP_CWORD" -eq 1 ]; then
                choices="%s --help --version"
              elif [[ $word == -* ]]; then
                case ${COMP_WORDS[1]} in
            %s    esac
              else
                case $before in
                  methods) choices="%s" ;;
                  new) choices="study plugin" ;;
                  completion) choices="bash zsh" ;;
                  --kind) choices="solver filter sampler estimator" ;;
                esac
              fi
              COMPREPLY=($(compgen -W "$choices" -- "$word"))
            }
            complete -o default -F _saddlepath saddlepath ./saddlepath
            """;

    private Completion() {}

    static void run(Arguments arguments, Terminal terminal) {
        String shell = arguments.operands(1, 1).get(0);
        if (!List.of("bash", "zsh").contains(shell)) {
            throw new InputException("There is completion for bash and zsh; found '" + shell + "'.");
        }
        StringBuilder commands = new StringBuilder();
        StringBuilder options = new StringBuilder();
        for (Arguments.Command command : Arguments.Command.values()) {
            commands.append(command.word()).append(' ');
            options.append("      " + command.word() + ") choices=\"" + command.options() + " --debug --help\" ;;\n");
        }
        // The shell expands the list, so a plugin's name enters only if it is a plain word.
        String methods = Installation.load(arguments.pluginFolders()).catalog().descriptions().stream()
                .map(Description::name)
                .filter(name -> name.matches("[\\w-]+"))
                .distinct()
                .collect(Collectors.joining(" "));
        if (shell.equals("zsh")) {
            terminal.out().println("autoload -U +X compinit bashcompinit && compinit && bashcompinit");
        }
        terminal.out().print(SCRIPT.formatted(commands.toString().strip(), options, methods));
    }
}
