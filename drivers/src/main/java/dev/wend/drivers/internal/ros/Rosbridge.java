package dev.wend.drivers.internal.ros;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection that speaks version 2 of the rosbridge protocol, for any topics. No call waits without a limit. */
final class Rosbridge implements WebSocket.Listener {
    /** Python writes NaN and Infinity, as in a covariance. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private static final int MAX_MESSAGE_LENGTH = 1 << 24;

    private final URI address;
    private final Duration timeout;
    private final Map<String, Consumer<JsonNode>> subscribers = new ConcurrentHashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private volatile CompletableFuture<Boolean> pong = new CompletableFuture<>();
    private volatile @Nullable WebSocket socket;
    private volatile @Nullable String error;

    /** The timeout is for each message to go out. Connecting may take five times as long. */
    Rosbridge(URI address, Duration timeout) {
        this.address = address;
        this.timeout = timeout;
    }

    void connect() throws IOException {
        HttpClient client =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        Duration limit = timeout.multipliedBy(5);
        try {
            socket = await(client.newWebSocketBuilder().connectTimeout(limit).buildAsync(address, this), limit);
        } catch (IOException fault) {
            throw new IOException("cannot reach rosbridge at " + address + " (" + fault.getMessage() + ")", fault);
        }
    }

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static String publication(String topic, JsonNode message) {
        return operation("publish", topic).set("msg", message).toString();
    }

    private static ObjectNode operation(String name, String topic) {
        return object().put("op", name).put("topic", topic);
    }

    void advertise(String topic, String type, boolean latch) throws IOException {
        send(operation("advertise", topic)
                .put("type", type)
                .put("latch", latch)
                .put("queue_size", 1)
                .toString());
    }

    /** The subscriber runs on the client's thread. Its {@link IllegalArgumentException} makes {@link #check} fail. */
    void subscribe(String topic, String type, Consumer<JsonNode> subscriber) throws IOException {
        subscribers.put(topic, subscriber);
        send(operation("subscribe", topic)
                .put("type", type)
                .put("queue_length", 1)
                .toString());
    }

    void send(String message) throws IOException {
        await(live().sendText(message, true), timeout);
    }

    /**
     * Returns once the server has read all that was sent. A send alone proves nothing: it succeeds on a cut network, and
     * the JDK's client can miss the end of a connection.
     */
    void confirm() throws IOException {
        CompletableFuture<Boolean> answer = new CompletableFuture<>();
        pong = answer;
        await(live().sendPing(ByteBuffer.allocate(0)).thenCompose(sent -> answer), timeout);
    }

    private WebSocket live() throws IOException {
        WebSocket open = socket;
        if (open == null || ended.isDone()) {
            throw new IOException(ended.getNow("not connected"));
        }
        return open;
    }

    /** Throws if the connection has ended, the server has reported an error, or a message was of no use. */
    void check() throws IOException {
        String fault = ended.getNow(error);
        if (fault != null) {
            throw new IOException(fault);
        }
    }

    /** Waits for the server's side of the closing, which shows that it has read all that was sent. */
    void close() {
        WebSocket open = socket;
        if (open != null) {
            try {
                for (String topic : subscribers.keySet()) {
                    send(operation("unsubscribe", topic).toString());
                }
                await(open.sendClose(WebSocket.NORMAL_CLOSURE, "").thenCompose(sent -> ended), timeout);
            } catch (IOException ignored) {
                // The connection is being given up in any case.
            }
            open.abort();
        }
    }

    private static <T> T await(Future<T> future, Duration limit) throws IOException {
        try {
            return future.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", interrupt);
        } catch (TimeoutException late) {
            throw new IOException("no answer in time", late);
        } catch (ExecutionException failure) {
            throw new IOException(message(Objects.requireNonNullElse(failure.getCause(), failure)), failure);
        }
    }

    private static String message(Throwable fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        text.append(part);
        if (text.length() > MAX_MESSAGE_LENGTH) {
            error = "rosbridge sent a message of more than " + MAX_MESSAGE_LENGTH + " characters";
            text.setLength(0);
        } else if (last) {
            receive(text.toString());
            text.setLength(0);
        }
        from.request(1);
        return null;
    }

    private void receive(String json) {
        try {
            JsonNode message = JSON.readTree(json);
            String operation = message.path("op").asText();
            Consumer<JsonNode> subscriber =
                    subscribers.get(message.path("topic").asText());
            if (operation.equals("publish") && subscriber != null) {
                subscriber.accept(message.path("msg"));
            } else if (operation.equals("status")
                    && message.path("level").asText().equals("error")) {
                error = "rosbridge reports: " + message.path("msg").asText();
            }
        } catch (JsonProcessingException fault) {
            error = address + " sent something other than JSON";
        } catch (IllegalArgumentException useless) {
            error = message(useless);
        }
    }

    @Override
    public @Nullable CompletionStage<?> onPong(WebSocket from, ByteBuffer message) {
        pong.complete(true);
        from.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        ended.complete("the connection to rosbridge was closed");
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable fault) {
        ended.complete("the connection to rosbridge broke (" + message(fault) + ")");
    }
}
