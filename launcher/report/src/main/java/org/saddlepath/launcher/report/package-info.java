/** Shows a run on the console, and writes it as JSON, CSV and one HTML page. */
package org.saddlepath.launcher.report;
