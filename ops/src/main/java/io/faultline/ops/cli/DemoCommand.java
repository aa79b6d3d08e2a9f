package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "demo")
final class DemoCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("demo is not built yet");
  }
}
