export { JoinPage as default } from '@/app/_features/workshop/join/join-page';
