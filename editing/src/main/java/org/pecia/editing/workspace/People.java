package org.pecia.editing.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pecia.editing.account.AccountStore;
import org.pecia.editing.account.Member;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Loadable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Notice;

/** The workspace's members and their names, who may see which document, and what an admin can change of that. */
public final class People {
    private record Read(List<Member> members, Map<String, String> names, Map<UUID, List<String>> restrictions) {}

    private final Services services;
    private final Jobs jobs;
    private final AccountStore store;
    private final Loadable<Read> load;
    private Read read = new Read(List.of(), Map.of(), Map.of());

    People(Services services, Jobs jobs, Runnable changed) {
        this.services = services;
        this.jobs = jobs;
        this.store = services.workspace().accounts();
        this.load = Loadable.pooled(
                services,
                () -> {
                    List<Member> members = store.members();
                    return new Read(
                            members.stream()
                                    .filter(member -> member.role() != null)
                                    .toList(),
                            members.stream().collect(Collectors.toMap(Member::login, Member::name)),
                            store.restrictions());
                },
                found -> {
                    read = found;
                    changed.run();
                    services.tell(Changed.PEOPLE);
                });
    }

    public List<Member> members() {
        return read.members();
    }

    /** What a login is called on the screen. */
    public String name(String login) {
        return read.names().getOrDefault(login, login);
    }

    public boolean mayEdit() {
        return is(Member.Role.EDITOR) || isAdmin();
    }

    public boolean isAdmin() {
        return is(Member.Role.ADMIN);
    }

    public boolean isReviewer() {
        return is(Member.Role.REVIEWER);
    }

    /** The others who can see a document. */
    public List<Member> colleaguesIn(UUID document) {
        return members().stream()
                .filter(member -> !member.login().equals(services.workspace().login())
                        && (member.role() == Member.Role.ADMIN
                                || admitted(document)
                                        .map(logins -> logins.contains(member.login()))
                                        .orElse(true)))
                .toList();
    }

    private boolean is(Member.Role role) {
        return members().stream()
                .anyMatch(member -> member.login().equals(services.workspace().login()) && member.role() == role);
    }

    /** Who is admitted besides the admins. Empty if all are. */
    public Optional<List<String>> admitted(UUID document) {
        return Optional.ofNullable(read.restrictions().get(document));
    }

    /** Makes a change in the background. A refusal goes to the dialog that asked for it. */
    public void change(Consumer<AccountStore> change, Runnable done, Consumer<String> refused) {
        services.readTasks()
                .run(
                        () -> change.accept(store),
                        () -> {
                            refresh();
                            done.run();
                        },
                        failure -> refused.accept(failure.getMessage()));
    }

    public void backUp(Path file) {
        jobs.start(
                Jobs.Kind.BACKUP,
                "",
                progress -> store.backUp(file, progress),
                contents -> services.notice(Notice.Kind.BACKED_UP, file.toString()));
    }

    void refresh() {
        load.request();
    }
}
