package io.faultline.ops.scada;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.net.ServerSocketFactory;
import jdk.net.ExtendedSocketOptions;

/**
 * Sockets with the bounds that the MMS library lacks. By itself it leaks each connection over its
 * limit, keeps a vanished client's report blocks for ever, and lets one client that has stopped
 * reading hold up the reports of all.
 */
final class MmsListener extends ServerSocketFactory {
  static final int MAX_CLIENTS = 16;

  private static final int WRITE_LIMIT_S = 5;
  private static final int KEEPALIVE_S = 10;
  private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(200);

  @Override
  public ServerSocket createServerSocket(int wanted, int backlog, InetAddress address)
      throws IOException {
    return new Bounded(wanted, backlog, address);
  }

  @Override
  public ServerSocket createServerSocket(int wanted, int backlog) throws IOException {
    throw new IOException("MMS listens only on a given address");
  }

  @Override
  public ServerSocket createServerSocket(int wanted) throws IOException {
    return createServerSocket(wanted, 0);
  }

  private static final class Bounded extends ServerSocket {
    private final List<Socket> clients = new ArrayList<>();

    Bounded(int port, int backlog, InetAddress address) throws IOException {
      super(port, backlog, address);
    }

    @Override
    public Socket accept() throws IOException {
      while (true) {
        Client client = new Client();
        try {
          implAccept(client);
          clients.removeIf(Socket::isClosed);
          if (clients.size() < MAX_CLIENTS) {
            client.watch();
            clients.add(client);
            return client;
          }
        } catch (IOException e) {
          if (isClosed()) {
            throw e;
          }
          LockSupport.parkNanos(RETRY_NS);
        }
        client.drop();
      }
    }
  }

  private static final class Client extends Socket {
    void watch() throws IOException {
      setTcpNoDelay(true);
      setKeepAlive(true);
      if (supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
        setOption(ExtendedSocketOptions.TCP_KEEPIDLE, KEEPALIVE_S);
        setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, KEEPALIVE_S);
        setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
      }
    }

    void drop() {
      try {
        close();
      } catch (IOException ignored) {
        // It is being thrown away.
      }
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
          CompletableFuture<Boolean> inTime = new CompletableFuture<>();
          var unused =
              inTime
                  .completeOnTimeout(false, WRITE_LIMIT_S, TimeUnit.SECONDS)
                  .thenAccept(
                      written -> {
                        if (!written) {
                          drop();
                        }
                      });
          try {
            out.write(bytes, offset, length);
          } finally {
            inTime.complete(true);
          }
        }
      };
    }
  }
}
