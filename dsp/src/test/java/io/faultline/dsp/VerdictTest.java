package io.faultline.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VerdictTest {
  @ParameterizedTest
  @EnumSource(Verdict.class)
  void aCauseIsOneWordThatAScriptCanMatch(Verdict verdict) {
    assertThat(verdict.cause()).matches("[a-z]+(_[a-z]+)*");
  }

  @Test
  void everyPublishedCauseCanOccur() {
    assertThat(Stream.of(Verdict.values()).map(Verdict::cause))
        .contains("behind_bus", "beyond_end", "in_turbine", "no_place", "earth_fault")
        .contains("below_pickup", "energisation", "load_change", "generation_lost")
        .contains("breaker_opened", "vt_failure", "already_faulted", "too_short", "bad_data");
  }

  @Test
  void noTwoVerdictsReadTheSame() {
    assertThat(Stream.of(Verdict.values()).map(Verdict::reason)).doesNotHaveDuplicates();
  }
}
