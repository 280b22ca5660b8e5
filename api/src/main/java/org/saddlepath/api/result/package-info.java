/** What tasks return: keyed values, tables and descriptions of charts. Only the report renders them. */
package org.saddlepath.api.result;
