package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "check")
final class CheckCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("check is not built yet");
  }
}
