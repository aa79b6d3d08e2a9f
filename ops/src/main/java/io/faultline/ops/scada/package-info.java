/** Events for other machines: an IEC 61850 MMS server and an MQTT publisher. */
@NullMarked
package io.faultline.ops.scada;

import org.jspecify.annotations.NullMarked;
