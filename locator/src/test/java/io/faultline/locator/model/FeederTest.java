package io.faultline.locator.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class FeederTest {
  private static final Conductor LINE = new Conductor(0.1, 0.4, 0.3, 1.2, 0, 0);

  @Test
  void buildsTheTreeFromSectionsInAnyOrder() {
    Feeder feeder = of(section("J", "B", 2), section("J", "C", 5), section("bus", "J", 3));

    assertThat(feeder.ends()).extracting(feeder::name).containsExactly("B", "C");
    assertThat(feeder.path(feeder.node("C"))).extracting(feeder::name).containsExactly("J", "C");
    assertThat(feeder.lengthKm()).isEqualTo(8);
  }

  @Test
  void refusesALoopAndAnOrphan() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(section("bus", "A", 1), section("A", "B", 1), section("bus", "B", 1)))
        .withMessageContaining("two paths lead to B");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of(section("bus", "A", 1), section("X", "Y", 1)))
        .withMessageContaining("path from bus");
  }

  private static Section section(String from, String to, double km) {
    return new Section(from, to, km, LINE);
  }

  private static Feeder of(Section... sections) {
    return new Feeder(50, 33, List.of(sections), List.of(), List.of());
  }
}
