package org.pecia.persistence;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;

/** A real workspace whose calls pass through a test, which may delay them, fail them or answer in their place. */
public final class WatchedWorkspace {
    private WatchedWorkspace() {}

    /** A call to a store, which uses the pool, or to a lease session, which uses the heartbeat's connection. */
    public record Call(Object target, Method method, List<Object> arguments) {
        public boolean isPooled() {
            return !(target instanceof LeaseSession);
        }

        public boolean is(String name) {
            return method.getName().equals(name);
        }

        public Object proceed() throws Throwable {
            try {
                return method.invoke(target, arguments.toArray());
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }
    }

    public interface Watcher {
        Object answer(Call call) throws Throwable;
    }

    public static Workspace around(Workspace real, Watcher watcher) {
        return (Workspace) proxy(Workspace.class, real, call -> {
            Class<?> type = call.method().getReturnType();
            return type == LeaseSession.class || type.getSimpleName().endsWith("Store")
                    ? proxy(type, call.proceed(), watcher)
                    : call.proceed();
        });
    }

    /** The store that a call to a lease session returns, watched too. */
    public static Object store(Call call, Watcher watcher) throws Throwable {
        return proxy(call.method().getReturnType(), call.proceed(), watcher);
    }

    private static Object proxy(Class<?> type, Object target, Watcher watcher) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            Call call = new Call(target, method, arguments == null ? List.of() : Arrays.asList(arguments));
            return call.is("equals") ? isSame(proxy, call.arguments().get(0)) : watcher.answer(call);
        });
    }

    private static boolean isSame(Object proxy, Object other) {
        return other != null
                && Proxy.isProxyClass(other.getClass())
                && Proxy.getInvocationHandler(other).equals(Proxy.getInvocationHandler(proxy));
    }
}
