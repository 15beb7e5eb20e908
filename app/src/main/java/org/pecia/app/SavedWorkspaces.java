package org.pecia.app;

import java.lang.annotation.Target;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.store.Connector;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;

/** The workspaces of the connect window. Their addresses are in the settings, and their passwords at most in the keychain. */
public record SavedWorkspaces(Home home, Settings settings, Lifetime lifetime) implements Connector {
    private static final String LIST = "workspaces";
    private static final String LAST = "workspace";

    @Override
    public List<Target> saved() {
        return settings.get(LIST).stream()
                .flatMap(String::lines)
                .map(line -> line.split("\t", -1))
                .filter(parts -> parts.length >= 3)
                .map(parts -> new Target(parts[0], parts[1], parts[2]))
                .toList();
    }

    /** The one that was opened last. */
    public Target last() {
        return saved().stream()
                .filter(target -> settings.get(LAST).equals(Optional.of(line(target))))
                .findAny()
                .orElse(Target.LOCAL);
    }

    @Override
    public void forget(Target target) {
        store(others(target));
        Keychain.forget(endpoint(target));
    }

    @Override
    public List<Verdict> test(Target target, String password) {
        return access(target, password).checkUp(lifetime);
    }

    @Override
    public Workspace open(Target target, String password, boolean keepPassword, Consumer<String> warn) {
        Workspace workspace =
                access(target, password).openOrWorkOffline(lifetime).workspace();
        if (target.address().isEmpty()) {
            settings.put(LAST, "");
            return workspace;
        }
        String address = DatabaseUrl.withoutPassword(target.address());
        Target kept = new Target(
                target.name().isEmpty() ? address.replaceAll("^[^/]*//([^@/]*@)?|\\?.*", "") : target.name(),
                address,
                endpoint(target).login());
        store(Stream.concat(others(kept), Stream.of(kept)));
        settings.put(LAST, line(kept));
        if (keepPassword && !password.isEmpty() && !Keychain.keep(endpoint(kept), password)) {
            warn.accept("This computer has no keychain that Pecia can use, so it will ask for the password each time.");
        }
        return workspace;
    }

    private Access access(Target target, String password) {
        return new Access(home, given(target.address()), given(target.login()), given(password), Optional::empty);
    }

    private Stream<Target> others(Target target) {
        return saved().stream()
                .filter(other -> !other.address().equals(target.address())
                        || !other.login().equals(target.login()));
    }

    private void store(Stream<Target> targets) {
        settings.put(
                LIST,
                targets.sorted(Comparator.comparing(Target::name))
                        .map(SavedWorkspaces::line)
                        .collect(Collectors.joining("\n")));
    }

    private static String line(Target target) {
        return Stream.of(target.name(), target.address(), target.login())
                .map(Console::printable)
                .collect(Collectors.joining("\t"));
    }

    private static Endpoint endpoint(Target target) {
        return DatabaseUrl.parse(target.address(), given(target.login()), null);
    }

    private static @Nullable String given(String text) {
        return text.isEmpty() ? null : text;
    }
}
