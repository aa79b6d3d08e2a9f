package io.faultline.ops.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that reads COMTRADE records. */
final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of a record's names, such as GBK or CP866.")
  @Nullable Charset charset;
}
