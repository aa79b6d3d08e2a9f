package io.faultline.ops.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.ops.service.Machine;
import java.io.BufferedReader;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemdTest {
  private static final String MANAGER =
      """
      import socket, sys
      s = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
      s.settimeout(60)
      s.bind(sys.argv[1].replace('@', chr(0), 1))
      print('ready', flush=True)
      print(s.recv(100).decode())
      """;

  @ParameterizedTest
  @ValueSource(strings = {"", "@"})
  void theWatchdogIsFedThroughANamedOrAnAbstractSocket(String kind, @TempDir Path folder)
      throws Exception {
    String socket = kind + folder.resolve("notify");
    Process manager = new ProcessBuilder(Machine.program("python3"), "-c", MANAGER, socket).start();
    try (BufferedReader heard = manager.inputReader(UTF_8)) {
      assertThat(heard.readLine()).isEqualTo("ready");

      new Systemd(socket).send("WATCHDOG=1");

      assertThat(heard.readLine()).isEqualTo("WATCHDOG=1");
    }
  }
}
