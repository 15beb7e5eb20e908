package org.pecia.locking.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;

/** A network on loopback between a client and the test's server, which can be cut, frozen, or made to lose a reply. */
public class TcpRelay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicReference<String> loseReplyTo = new AtomicReference<>();
    private final int target;
    private volatile Function<String, Optional<byte[]>> ownAnswer = request -> Optional.empty();
    private volatile long delayMillis;
    private volatile boolean down;
    private volatile CountDownLatch thawed = new CountDownLatch(0);

    public TcpRelay(int target) throws IOException {
        this.target = target;
        inBackground(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Closes every connection, and each new one. */
    public void cut() {
        down = true;
        sockets.forEach(this::drop);
    }

    /** Holds all traffic back, and tells neither side. */
    public void freeze() {
        if (thawed.getCount() == 0) {
            thawed = new CountDownLatch(1);
        }
    }

    /** Delays all traffic, each way. */
    public void delay(long millis) {
        delayMillis = millis;
    }

    public void mend() {
        delayMillis = 0;
        down = false;
        thawed.countDown();
    }

    /** Lets the next request with this text through, and closes its connection when the server has answered. */
    public void loseReplyTo(String request) {
        loseReplyTo.set(request);
    }

    /** Answers the requests for which this gives an answer, and keeps them from the server. */
    public void answerItself(Function<String, Optional<byte[]>> answer) {
        ownAnswer = answer;
    }

    public boolean hasLostReply() {
        return loseReplyTo.get() == null;
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                if (down) {
                    drop(client);
                    continue;
                }
                Socket server;
                try {
                    server = new Socket(InetAddress.getLoopbackAddress(), target);
                } catch (IOException e) {
                    drop(client);
                    continue;
                }
                AtomicBoolean doomed = new AtomicBoolean();
                pump(client, server, bytes -> {
                    String request = loseReplyTo.get();
                    if (request != null && bytes.contains(request) && loseReplyTo.compareAndSet(request, null)) {
                        doomed.set(true);
                    }
                    return true;
                });
                pump(server, client, bytes -> !doomed.get());
            }
        } catch (IOException e) {
            cut();
        }
    }

    private void pump(Socket from, Socket to, Predicate<String> passes) {
        sockets.add(from);

        inBackground(() -> {
            byte[] buffer = new byte[1 << 16];
            try {
                from.setTcpNoDelay(true);
                while (true) {
                    int count = from.getInputStream().read(buffer);
                    thawed.await();
                    TimeUnit.MILLISECONDS.sleep(delayMillis);
                    String bytes = new String(buffer, 0, Math.max(0, count), UTF_8);
                    if (count < 0 || down || !passes.test(bytes)) {
                        break;
                    }
                    Optional<byte[]> answer = to.getPort() == target ? ownAnswer.apply(bytes) : Optional.empty();
                    if (answer.isPresent()) {
                        from.getOutputStream().write(answer.get());
                    } else {
                        to.getOutputStream().write(buffer, 0, count);
                    }
                }
            } catch (IOException | InterruptedException e) {
                drop(from);
            }
            drop(from);
            drop(to);
        });
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    private void drop(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        thawed.countDown();
    }
}
