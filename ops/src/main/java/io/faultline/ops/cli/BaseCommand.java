package io.faultline.ops.cli;

import io.faultline.ops.text.Plain;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every command shares: results on standard output, and all else on standard error. */
abstract class BaseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void warn(String message) {
    err().println("warning: " + Plain.lines(message));
  }

  final void error(String message) {
    err().println("error: " + Plain.lines(message));
  }

  /** To be thrown for wrong usage. */
  final ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
