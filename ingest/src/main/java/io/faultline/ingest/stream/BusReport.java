package io.faultline.ingest.stream;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one input held for a site. The messages do not name the input.
 *
 * @param problem why no feeder had a usable sample; null when one had
 * @param warnings losses, oddities, and feeders that had no usable sample while others had
 */
public record BusReport(
    @Nullable String problem,
    List<String> warnings,
    FrameCounts counts,
    List<StreamHealth> streams) {}
