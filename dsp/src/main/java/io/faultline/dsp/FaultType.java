package io.faultline.dsp;

/** The ten shunt faults. */
public enum FaultType {
  AG(Family.SLG, 0),
  BG(Family.SLG, 1),
  CG(Family.SLG, 2),
  AB(Family.LL, 2),
  BC(Family.LL, 0),
  CA(Family.LL, 1),
  ABG(Family.DLG, 2),
  BCG(Family.DLG, 0),
  CAG(Family.DLG, 1),
  ABC(Family.THREE_PHASE, 0);

  /** The faults that differ only in the names of their phases. */
  public enum Family {
    SLG,
    DLG,
    LL,
    THREE_PHASE
  }

  private static final FaultType[] ALL = values();

  private final Family family;
  private final int referencePhase;

  FaultType(Family family, int referencePhase) {
    this.family = family;
    this.referencePhase = referencePhase;
  }

  /** The fault of a family whose odd phase out is {@code referencePhase}, 0 to 2. */
  public static FaultType of(Family family, int referencePhase) {
    for (FaultType type : ALL) {
      if (type.family == family && type.referencePhase == referencePhase) {
        return type;
      }
    }
    return ABC;
  }

  public Family family() {
    return family;
  }

  /** The odd phase out, 0 to 2: the faulted one of AG, and the healthy one of BC and BCG. */
  public int referencePhase() {
    return referencePhase;
  }

  /** Whether fault current flows in a phase, 0 to 2. */
  public boolean involves(int phase) {
    return family == Family.THREE_PHASE || (phase == referencePhase) == (family == Family.SLG);
  }

  public boolean grounded() {
    return family == Family.SLG || family == Family.DLG;
  }

  /** The same fault with the names of phases B and C exchanged. */
  public FaultType mirrored() {
    return of(family, (3 - referencePhase) % 3);
  }
}
