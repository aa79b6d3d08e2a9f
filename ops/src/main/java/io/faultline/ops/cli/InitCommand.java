package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "init")
final class InitCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("init is not built yet");
  }
}
