package org.pecia.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pecia.app.Access;
import org.pecia.app.Console;
import org.pecia.app.Home;
import org.pecia.app.Lifetime;
import org.pecia.editing.PeciaException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, and the turning of failures into messages and exit codes. */
@Command(
        name = "pecia",
        description = "Write long Markdown documents together, one section each. With no command, opens the window.",
        footer = {
            "%nDOC is a document's name. SECTION is an id, an outline number or a unique title.",
            "REV is a revision's number or a version's name.",
            "Exit codes: 0 done, 1 conflict, 2 bad usage or input, 3 held by another,",
            "4 lease lost, 5 database unreachable, 6 login refused or not permitted."
        })
public final class Cli implements Callable<Integer> {
    private static final List<Class<?>> COMMANDS = List.of(
            OpenCommand.class,
            DemoCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            ListCommand.class,
            SyncCommand.class,
            RenameCommand.class,
            DeleteCommand.class,
            SearchCommand.class,
            LinksCommand.class,
            OutlineCommand.class,
            ShowCommand.class,
            SaveCommand.class,
            HoldCommand.class,
            LocksCommand.class,
            MergeCommand.class,
            MoveCommand.class,
            ReserveCommand.class,
            ReleaseCommand.class,
            CommentCommand.class,
            CommentsCommand.class,
            SuggestCommand.class,
            SuggestionsCommand.class,
            InboxCommand.class,
            HistoryCommand.class,
            VersionCommand.class,
            VersionsCommand.class,
            DiffCommand.class,
            RevertCommand.class,
            ConfigCommand.class,
            InitCommand.class,
            ServeCommand.class,
            UserCommand.class,
            AccessCommand.class,
            DoctorCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            LockCommand.class);

    @Option(
            names = "--db",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "A postgresql:// URL. Default: PECIA_DB, else the embedded server.")
    @Nullable
    String db;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description =
                    "The login. Default: PECIA_USER, the URL's, else the OS user. The password comes from PECIA_PASSWORD, .pgpass, the keychain or a prompt.")
    @Nullable
    String user;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the result as one JSON value.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private final Map<String, String> environment;
    private final Console console;
    private final Lifetime lifetime;

    private Cli(Map<String, String> environment, Console console, Lifetime lifetime) {
        this.environment = environment;
        this.console = console;
        this.lifetime = lifetime;
    }

    /** Runs one command, closes what it opened, and returns its exit code. */
    public static int run(String[] arguments, Map<String, String> environment, Console console, Lifetime lifetime) {
        try {
            Cli cli = new Cli(environment, console, lifetime);
            if (onlyOpens(arguments)) {
                return OpenCommand.open(cli.invocation(), arguments.length == 2 ? arguments[1] : null, null);
            }
            CommandLine line = new CommandLine(cli);
            needed(List.of(arguments)).forEach(line::addSubcommand);
            line.setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(Charset.class, Cli::charset)
                    .registerConverter(Duration.class, Durations::parse)
                    .registerConverter(Rev.class, Rev::new)
                    .setOut(new PrintWriter(console.out(), true, UTF_8))
                    .setParameterExceptionHandler((e, given) -> {
                        console.tell(e.getMessage() + ". See `"
                                + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
                        return ExitCode.BAD_INPUT;
                    })
                    .setExecutionExceptionHandler((e, command, parsed) -> report(e, console));
            line.getCommandSpec()
                    .version("Pecia "
                            + requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(development)"));
            return line.execute(arguments);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return report(e, console);
        } finally {
            lifetime.closeAll();
        }
    }

    /** Without options there is nothing to parse, and the window starts a tenth of a second sooner. */
    private static boolean onlyOpens(String[] arguments) {
        return arguments.length == 0
                || (arguments.length <= 2
                        && arguments[0].equals("open")
                        && !arguments[arguments.length - 1].startsWith("-"));
    }

    /** Reading the options of every command takes a quarter of a short command's time, so only those named are read. */
    private static List<Class<?>> needed(List<String> arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command ->
                        arguments.contains(command.getAnnotation(Command.class).name()))
                .toList();
        return arguments.contains("--help") || arguments.contains("-h") ? COMMANDS : named;
    }

    @Override
    public Integer call() {
        return OpenCommand.open(invocation(), null, null);
    }

    Invocation invocation() {
        Access access = new Access(
                Home.of(environment),
                setting(db, "PECIA_DB"),
                setting(user, "PECIA_USER"),
                setting(null, "PECIA_PASSWORD"),
                () -> Console.askPassword("Password: "));
        return new Invocation(access, environment, console, lifetime, json);
    }

    private @Nullable String setting(@Nullable String option, String variable) {
        String value = environment.getOrDefault(variable, "");
        return option != null ? option : value.isEmpty() ? null : value;
    }

    private static int report(Throwable e, Console console) {
        PeciaException failure = PeciaException.from(e);
        if (failure.kind() == PeciaException.Kind.UNEXPECTED) {
            System.getLogger(Cli.class.getName()).log(System.Logger.Level.ERROR, "The command failed", e);
        }
        console.tell(failure.getMessage());
        return ExitCode.of(failure.kind());
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(
                    "\"" + name + "\" is no known encoding, such as windows-1252 or Shift_JIS");
        }
    }
}
