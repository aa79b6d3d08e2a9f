package io.faultline.ops.cli;

import picocli.CommandLine.Command;

@Command(name = "study")
final class StudyCommand extends BaseCommand {
  @Override
  public Integer call() {
    throw usage("study is not built yet");
  }
}
