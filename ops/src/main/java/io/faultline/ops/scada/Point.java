package io.faultline.ops.scada;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.BdaFloat32;
import com.beanit.openiec61850.BdaInt32;
import com.beanit.openiec61850.BdaInt8;
import com.beanit.openiec61850.BdaQuality;
import com.beanit.openiec61850.BdaQuality.Validity;
import com.beanit.openiec61850.BdaTimestamp;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ServerModel;
import java.time.Instant;
import java.util.Date;
import java.util.List;

/** One data object: its numbers, its quality and its time, which always change together. */
final class Point {
  private final List<BasicDataAttribute> attributes;

  Point(ServerModel model, String name, Fc fc) {
    attributes = model.findModelNode(Icd.DEVICE + "/" + name, fc).getBasicDataAttributes();
  }

  /** Sets the numbers in the model's order, and returns the attributes to hand to the server. */
  @SuppressWarnings("JavaUtilDate") // The library takes nothing else.
  List<BasicDataAttribute> set(Validity validity, boolean test, Instant time, double... numbers) {
    int next = 0;
    for (BasicDataAttribute attribute : attributes) {
      if (attribute instanceof BdaFloat32 real) {
        real.setFloat((float) numbers[next++]);
      } else if (attribute instanceof BdaInt8 choice) {
        choice.setValue((byte) numbers[next++]);
      } else if (attribute instanceof BdaInt32 count) {
        count.setValue((int) numbers[next++]);
      } else if (attribute instanceof BdaQuality quality) {
        quality.setDefault();
        quality.setValidity(validity);
        quality.setInaccurate(validity == Validity.QUESTIONABLE);
        quality.setTest(test);
      } else if (attribute instanceof BdaTimestamp stamp) {
        stamp.setDate(Date.from(time));
      }
    }
    return attributes;
  }
}
