/**
 * Work on a cluster. Each worker gets the study and its files, and checks it as this process did. Both then hold the same
 * methods in the same order, so a piece of work can name them by number and need not carry them.
 */
package org.saddlepath.launcher.study.remote;
