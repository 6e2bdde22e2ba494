export { SignUpPage as default } from '@/app/_features/accounts/sign-up-page';

export const metadata = { title: 'Create an account' };
