import {
  type Connection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type RequestMessage,
  ResponseError,
} from 'vscode-languageserver/node';

/** A request that comes at the wrong time is given this method, whose handler answers with an error. */
const OUT_OF_TURN = 'csv-lint/outOfTurn';

/** Holds the editor to the protocol's order: nothing before `initialize`, and only `exit` after `shutdown`. */
export class LifeCycle implements MessageStrategy {
  private stage: 'new' | 'running' | 'shut-down' = 'new';

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message) && this.stage !== 'running' && message.method !== 'exit') return;
    if (!Message.isRequest(message)) return next(message);
    const isInTurn = this.stage === (message.method === 'initialize' ? 'new' : 'running');
    if (!isInTurn) return next({ ...message, method: OUT_OF_TURN } satisfies RequestMessage as Message);
    this.stage = message.method === 'shutdown' ? 'shut-down' : 'running';
    return next(message);
  };

  answerOn(connection: Connection): void {
    connection.onRequest(OUT_OF_TURN, () =>
      this.stage === 'new'
        ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.')
        : new ResponseError(
            ErrorCodes.InvalidRequest,
            `The server has already been ${this.stage === 'running' ? 'initialized' : 'shut down'}.`,
          ),
    );
  }
}
