/** The saddlepath command. */
package org.saddlepath.launcher.cli;
