package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "events")
final class EventsCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("events is not built yet");
  }
}
