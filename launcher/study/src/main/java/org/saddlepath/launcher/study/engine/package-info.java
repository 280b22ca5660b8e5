/** Makes the methods that a study names, checks them against one another, and runs the tasks. */
package org.saddlepath.launcher.study.engine;
