package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "inspect")
final class InspectCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("inspect is not built yet");
  }
}
