package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "replay")
final class ReplayCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("replay is not built yet");
  }
}
