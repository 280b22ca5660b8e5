/** JSON and safe writing, shared by saved cells and the report. */
package org.saddlepath.launcher.study.store;
