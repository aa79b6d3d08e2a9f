package io.faultline.ops.scada;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.BdaQuality.Validity;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.SclParseException;
import com.beanit.openiec61850.SclParser;
import com.beanit.openiec61850.ServerEventListener;
import com.beanit.openiec61850.ServerModel;
import com.beanit.openiec61850.ServerSap;
import com.beanit.openiec61850.ServiceError;
import io.faultline.ops.event.Event;
import io.faultline.ops.metrics.Health;
import io.faultline.ops.output.Output;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.StoreReader.LastFault;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A read-only IEC 61850 server with an RFLO node for each feeder. One thread updates it. */
public final class MmsServer implements Output {
  private static final int ON = 1;
  private static final int TEST = 3;
  private static final int OK = 1;
  private static final int WARNING = 2;
  private static final int ALARM = 3;

  private final ServerSap server;
  private final ServerModel model;
  private final boolean test;
  private final Map<String, Rflo> locators = new HashMap<>();
  private final Map<String, Integer> states = new HashMap<>();

  /**
   * Starts to listen, on that address alone.
   *
   * @param test whether the service accepts simulated frames, which every quality then says
   * @param earlier the faults to show until newer ones come
   */
  public MmsServer(Site site, InetSocketAddress address, boolean test, List<LastFault> earlier)
      throws IOException {
    this.test = test;
    server =
        new ServerSap(address.getPort(), 0, address.getAddress(), parse(site), new MmsListener());
    model = server.getModelCopy();
    setState("LLN0.Mod", test ? TEST : ON);
    setState("LLN0.Beh", test ? TEST : ON);
    for (SiteFeeder feeder : site.feeders()) {
      String node = "RFLO" + (locators.size() + 1);
      Rflo locator = new Rflo(model, node, feeder.model(), test);
      locators.put(feeder.name(), locator);
      server.setValues(locator.clear(Instant.now()));
      setState(node + ".Beh", test ? TEST : ON);
      setState(node + ".Health", ALARM);
    }
    setDeviceHealth(ALARM);
    for (LastFault fault : earlier) {
      Rflo locator = locators.get(fault.event().feeder());
      if (locator != null) {
        server.setValues(locator.settle(fault.event(), fault.count()));
      }
    }
    server.startListening(new ReadOnly());
  }

  private static ServerModel parse(Site site) {
    try {
      return SclParser.parse(new ByteArrayInputStream(Icd.of(site, null).getBytes(UTF_8))).get(0);
    } catch (SclParseException e) {
      throw new IllegalStateException("our own ICD was refused", e);
    }
  }

  @Override
  public String name() {
    return "mms";
  }

  @Override
  public void deliver(Announcement announcement) {
    Event event = announcement.event();
    Rflo locator = locators.get(event.feeder());
    if (locator != null) {
      server.setValues(locator.accept(event));
    }
  }

  /** Shows the health of the service, and of each feeder in the site's order. */
  @Override
  public void maintain(Health health) {
    for (int f = 0; f < health.feeders().size(); f++) {
      setState("RFLO" + (f + 1) + ".Health", health.feeders().get(f).blind() == null ? OK : ALARM);
    }
    int lesser = health.alarms().isEmpty() ? OK : WARNING;
    setDeviceHealth(health.failing() ? ALARM : lesser);
  }

  private void setDeviceHealth(int state) {
    setState("LLN0.Health", state);
    setState("LPHD1.PhyHealth", state);
  }

  /** The library reports every update as a change, so only real changes are passed on. */
  private void setState(String name, int state) {
    Integer before = states.put(name, state);
    if (before == null || before != state) {
      server.setValues(
          new Point(model, name, Fc.ST).set(Validity.GOOD, test, Instant.now(), state));
    }
  }

  @Override
  public void close() {
    server.stop();
  }

  private static final class ReadOnly implements ServerEventListener {
    @Override
    public List<ServiceError> write(List<BasicDataAttribute> attributes) {
      return attributes.stream()
          .map(unused -> new ServiceError(ServiceError.ACCESS_VIOLATION))
          .toList();
    }

    @Override
    public void serverStoppedListening(ServerSap server) {
      // The listener retries every failure to accept, so this follows only our own stop.
    }
  }
}
