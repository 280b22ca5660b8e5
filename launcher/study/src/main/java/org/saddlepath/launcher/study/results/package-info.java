/** What a run of a study returns, and the observer that hears of it on the way. */
package org.saddlepath.launcher.study.results;
