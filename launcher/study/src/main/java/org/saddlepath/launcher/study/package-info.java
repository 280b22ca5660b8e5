/** Builds and runs a study from a Java program; start at {@link org.saddlepath.launcher.study.Study}. */
package org.saddlepath.launcher.study;
