package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "simulate")
final class SimulateCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("simulate is not built yet");
  }
}
