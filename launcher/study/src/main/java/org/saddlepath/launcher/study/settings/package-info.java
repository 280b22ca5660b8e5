/** The text of a study: reading YAML, seeing through shorthand, and changing a value at a path. */
package org.saddlepath.launcher.study.settings;
