import type { AddressInfo } from 'node:net';
import express from 'express';
import { createMuster } from 'muster-graphql';
import options from './muster.config.js';

const muster = await createMuster(options);

const app = express();
app.use(express.json());
app.use(muster.handle);
app.get('/', (_request, response) => response.send('The rest of your app'));

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Polls are at http://127.0.0.1:${(server.address() as AddressInfo).port}/api/graphql`);
});
server.on('upgrade', muster.upgrade);

async function stop(): Promise<void> {
  server.close();
  await muster.close();
}
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop());
