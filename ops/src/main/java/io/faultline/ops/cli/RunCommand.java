package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "run")
final class RunCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("run is not built yet");
  }
}
