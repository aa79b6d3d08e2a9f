/** Text files as editors, spreadsheets and relays really save them. */
@NullMarked
package io.faultline.ingest.text;

import org.jspecify.annotations.NullMarked;
