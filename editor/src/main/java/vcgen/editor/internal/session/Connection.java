package vcgen.editor.internal.session;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageServer;
import vcgen.verifier.Verifier;
import vcgen.verifier.VerifierOptions;

/** Joins the server to a pair of streams. */
public final class Connection {
  private Connection() {}

  /** Whether the session ended with a shutdown. */
  public static boolean run(
      InputStream in,
      OutputStream out,
      Verifier verifier,
      Function<String, VerifierOptions> options,
      String version,
      Consumer<String> complaints) {
    Logger log = Logger.getLogger("org.eclipse.lsp4j");
    Handler oneLine = oneLine(complaints);
    log.setUseParentHandlers(false);
    log.addHandler(oneLine);
    MessageJsonHandler json =
        new MessageJsonHandler(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
    MessageConsumer editor = new StreamMessageConsumer(out, json);
    try (Desk desk = new Desk(verifier, options, markers -> editor.consume(published(markers)))) {
      Lifecycle server = new Lifecycle(new Documents(desk), version);
      RemoteEndpoint endpoint =
          new RemoteEndpoint(editor, ServiceEndpoints.toEndpoint(server), Connection::error);
      json.setMethodProvider(endpoint);
      MessageConsumer valid = new ReflectiveMessageValidator(endpoint);
      Desk.thread(
              () -> {
                try (StreamMessageProducer messages =
                    new StreamMessageProducer(in, json, endpoint)) {
                  messages.listen(message -> admit(message, server.stage(), valid, editor));
                } catch (RuntimeException | OutOfMemoryError broken) {
                  complaints.accept("cannot read from the editor: " + firstLine(broken));
                } finally {
                  server.exit();
                }
              })
          .start();
      return server.exited.join();
    } finally {
      log.removeHandler(oneLine);
    }
  }

  private static Message published(PublishDiagnosticsParams markers) {
    NotificationMessage message = new NotificationMessage();
    message.setMethod("textDocument/publishDiagnostics");
    message.setParams(markers);
    return message;
  }

  /** Before {@code initialize} and after {@code shutdown}, the protocol refuses requests. */
  private static void admit(
      Message message, Lifecycle.Stage stage, MessageConsumer server, MessageConsumer editor) {
    if (message instanceof RequestMessage request) {
      boolean first = "initialize".equals(request.getMethod());
      if (stage != (first ? Lifecycle.Stage.NEW : Lifecycle.Stage.SERVING)) {
        ResponseMessage refusal = new ResponseMessage();
        refusal.setRawId(request.getRawId());
        refusal.setError(
            stage == Lifecycle.Stage.NEW
                ? new ResponseError(ResponseErrorCode.ServerNotInitialized, "not initialized", null)
                : new ResponseError(ResponseErrorCode.InvalidRequest, "too late for this", null));
        editor.consume(refusal);
        return;
      }
    } else if (message instanceof NotificationMessage notification
        && stage != Lifecycle.Stage.SERVING
        && !"exit".equals(notification.getMethod())) {
      return;
    }
    server.consume(message);
  }

  /** LSP4J's own would send a stack trace. */
  private static ResponseError error(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ResponseErrorException meant) {
        return meant.getResponseError();
      } else if (cause instanceof UnsupportedOperationException) {
        return new ResponseError(ResponseErrorCode.MethodNotFound, "vcgen does not do this", null);
      }
    }
    return new ResponseError(ResponseErrorCode.InternalError, firstLine(failure), null);
  }

  private static Handler oneLine(Consumer<String> complaints) {
    return new Handler() {
      @Override
      public void publish(LogRecord entry) {
        String message = String.valueOf(entry.getMessage()).lines().findFirst().orElse("");
        // To cancel a request that has just been answered is no mistake.
        if (entry.getLevel().intValue() >= Level.WARNING.intValue()
            && !message.startsWith("Unmatched cancel")) {
          complaints.accept("bad message from the editor: " + message);
        }
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  private static String firstLine(Throwable failure) {
    return failure.toString().lines().findFirst().orElse("");
  }
}
