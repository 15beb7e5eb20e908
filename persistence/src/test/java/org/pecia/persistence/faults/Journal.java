package org.pecia.persistence.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.store.Workspace;

/** What one process of editors tried, was told and got to the disk: a line each, which outlives a kill. */
final class Journal {
    private final OutputStream out;

    Journal(Path file) throws IOException {
        out = Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    synchronized void note(String kind, Object... fields) {
        try {
            out.write((kind + " "
                            + Arrays.stream(fields)
                                    .map(field -> String.valueOf(field).replace('\n', ' '))
                                    .collect(Collectors.joining(" "))
                            + " .\n")
                    .getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The workspace, with every save noted before it is sent and after it is acknowledged. */
    Workspace recording(Workspace workspace) {
        return watching(Workspace.class, workspace, this::passOn);
    }

    private Object passOn(String method, Object[] arguments, Callable<Object> call) throws Exception {

        Object result = call.call();
        return result instanceof DocumentStore store
                ? recording(store)
                : result instanceof LeaseSession session ? watching(LeaseSession.class, session, this::passOn) : result;
    }

    private DocumentStore recording(DocumentStore store) {
        return watching(DocumentStore.class, store, (method, arguments, call) -> {
            if (method.equals("write")) {
                SavePlan plan = (SavePlan) arguments[2];
                note(
                        "try",
                        ((Attempt) arguments[0]).id(),
                        arguments[1],
                        plan.base().sections().stream()
                                .map(section -> section.id() + ":" + section.revision())
                                .collect(Collectors.joining(",")));
            }
            Object result = call.call();
            if (result instanceof SaveOutcome.Saved saved
                    && !saved.passage().equals(((SavePlan) arguments[2]).base())) {
                note(
                        "ack",
                        ((Attempt) arguments[0]).id(),
                        Checker.digest(saved.passage().text()));
            } else if (method.equals("savedAs") && result instanceof Optional<?> found && found.isPresent()) {
                note("found", arguments[0]);
            }
            return result;
        });
    }

    private interface Watcher {
        Object around(String method, Object[] arguments, Callable<Object> call) throws Exception;
    }

    private static <T> T watching(Class<T> type, T real, Watcher watcher) {
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("equals")
                                ? Boolean.valueOf(
                                        System.identityHashCode(proxy) == System.identityHashCode(arguments[0]))
                                : watcher.around(method.getName(), arguments, () -> method.invoke(real, arguments));
                    } catch (java.lang.reflect.InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
